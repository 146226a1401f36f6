"""Steps and prose to the terminal, HTML, PDF, Word and notebooks; figures."""
