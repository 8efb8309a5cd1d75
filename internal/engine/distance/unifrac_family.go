package distance

var uniFracFamily = []Spec{}
