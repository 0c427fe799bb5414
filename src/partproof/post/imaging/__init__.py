"""Still pictures: VTK renders the solid off screen, and Pillow letters it.

VTK aborts its process where there is no OpenGL, so whatever draws must run `isolated`.
"""
