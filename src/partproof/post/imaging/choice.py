"""Which renderer draws."""

from functools import cache

from partproof.post.imaging.renderer import Renderer


@cache
def open_renderer(*, opengl: bool) -> Renderer:
    if opengl:
        return Renderer()
    from partproof.post.imaging.software import SoftwareRenderer  # its compiler is slow to load

    return SoftwareRenderer()
