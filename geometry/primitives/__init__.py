"""Arrays, meshes, rays and the kernel's exact surfaces. Knows no ship."""
