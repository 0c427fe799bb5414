"""Post-processing: reports, pictures, the viewer and the files for the workshop."""
