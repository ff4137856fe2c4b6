"""What each kind of work costs, with a module for each stage.

A price is in steps of about a nanosecond unless it says otherwise. Work is charged to a `Budget`
before it is done, so that a small file cannot ask for any amount of it.
"""
