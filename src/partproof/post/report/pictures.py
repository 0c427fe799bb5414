"""The pictures of a run, drawn off screen."""

from collections.abc import Mapping
from pathlib import Path

from partproof.model.scene import Picture, Scene


def draw(scenes: Mapping[str, Picture], folder: Path, *, opengl: bool = True) -> None:
    """It runs in a process of its own, which alone has to import the graphics."""
    from partproof.post.imaging.choice import open_renderer
    from partproof.post.imaging.field import draw_field
    from partproof.post.imaging.setup import draw_setup

    renderer = open_renderer(opengl=opengl)
    for name, scene in scenes.items():
        if isinstance(scene, Scene):
            draw_field(renderer, scene, folder / name)
        else:
            draw_setup(renderer, scene, folder / name)


def get_ready() -> None:
    """Load the libraries, and start OpenGL."""
    from partproof.post.imaging.choice import open_renderer

    draw({}, Path())
    open_renderer(opengl=True).warm_up()
