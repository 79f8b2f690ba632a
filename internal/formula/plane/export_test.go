package plane

// Proved reports whether the rules of composition show that f is convex.
func Proved(f *Function) bool { return f.proved() }
