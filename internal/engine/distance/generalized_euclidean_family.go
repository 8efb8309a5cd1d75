package distance

var generalizedEuclideanFamily = []Spec{}
