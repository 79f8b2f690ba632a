package epssub_test

import (
	"fmt"
	"log"
	"math"

	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

func ExampleFromPLQ() {
	f, err := epssub.FromPLQ(plq.Quadratic(1, 0, 0))
	if err != nil {
		log.Fatal(err)
	}
	s := f.Support(3, 1)
	fmt.Println("slopes", s.Lower, "to", s.Upper, "touching at", s.Left, "and", s.Right)
	// Output: slopes 4 to 8 touching at 2 and 4
}

func ExampleFromNonconvex() {
	f, err := epssub.FromNonconvex(plq.Min(plq.Quadratic(1, 2, 1), plq.Quadratic(1, -2, 1)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Support(0, 0.5).IsEmpty(), f.Support(0, 4).Interval)
	// Output: true {-2 2}
}

func ExampleAlgorithm2() {
	steps, err := epssub.Algorithm2(plq.Matrix{{0, 0.5, 0, 0}, {math.Inf(1), 0, 0, 0}}, 0, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("f* =", steps.Conjugate)
	fmt.Println("l  =", steps.L)
	fmt.Println("m  =", steps.M)
	fmt.Println(steps.Interval)
	// Output:
	// f* = [[0 0.5 0 0] [+Inf 0 0 +Inf]]
	// l  = [[+Inf 0 0 1]]
	// m  = [[-1.4142135623730951 0 0 1] [0 0.5 0 0] [+Inf 0 0 1]]
	// {-1.4142135623730951 0}
}

func ExampleGraphOverX() {
	abs, err := plq.New(plq.Matrix{{0, 0, -1, 0}, {math.Inf(1), 0, 1, 0}})
	if err != nil {
		log.Fatal(err)
	}
	f, err := epssub.FromPLQ(abs)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range epssub.GraphOverX(f, 1).Sample(-2, 2, 1) {
		fmt.Println(s.At, s.Interval)
	}
	// Output:
	// -2 {-1 -0.5}
	// -0.5 {-1 1}
	// 0 {-1 1}
	// 0.5 {-1 1}
	// 2 {0.5 1}
}
