"""The web app and the command line. In here, only `pivotwise.app.export` is public."""
