"""What is shown and written: drawings, report, file formats and terminal."""
