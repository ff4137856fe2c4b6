"""The public functions and classes: options, documents, views, arrays and batches."""
