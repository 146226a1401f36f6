"""Problem files, quantities as people type them, recorded steps, and running a script."""
