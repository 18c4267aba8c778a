"""Structure laid on the shell: the bays between frames, and the plates between seams."""
