# The owners of the tasks.
fields: {}
