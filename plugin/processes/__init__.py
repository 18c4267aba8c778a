"""What the command line's processes say to each other."""
