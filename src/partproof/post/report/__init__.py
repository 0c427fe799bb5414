"""What a run leaves behind: result.json, fields, pictures and the report."""
