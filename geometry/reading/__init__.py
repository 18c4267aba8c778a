"""From a file or a CadQuery object to a raw `Model`, in its own coordinates."""
