package distance

var ordinaryFamily = []Spec{}
