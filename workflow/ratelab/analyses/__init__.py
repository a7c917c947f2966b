"""The papers' methods on any yield history."""
