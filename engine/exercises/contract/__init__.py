"""What passes between an exercise type and whoever uses it: the interface, and the values in it."""
