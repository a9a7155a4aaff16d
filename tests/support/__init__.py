"""What tests share: servers, a running installation, a browser and small documents."""
