"""Starting, watching and ending the processes of `grader serve`."""
