"""One reader for yield files as publishers and users save them."""
