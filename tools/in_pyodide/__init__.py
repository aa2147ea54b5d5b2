"""Scripts that the build runs inside Pyodide, whose Python differs from the one running the build."""
