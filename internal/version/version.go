// Package version names this build of Ordiscope.
package version

// number is a variable so that a release can set it with -ldflags -X.
var number = "0.1.0"

// String returns the version number.
func String() string { return number }
