package distance

var sequenceFamily = []Spec{}
