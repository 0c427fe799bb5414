"""Case files: TOML with typed quantities, read into the model."""
