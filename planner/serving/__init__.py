"""Running an installation: its first start, the web server and the embedded worker."""
