package plq_test

import (
	"fmt"
	"log"
	"math"

	"figgen/pkg/plq"
)

func ExampleNew() {
	// x²/2 up to 0, then 0.
	f, err := plq.New(plq.Matrix{{0, 0.5, 0, 0}, {math.Inf(1), 0, 0, 0}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Eval(-2), f.IsConvex(), f.Minimizers())
	// Output: 2 true {0 +Inf}
}

func ExampleFunc_Conjugate() {
	abs, err := plq.Indicator(-1, 1).Conjugate()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(abs.Matrix())
	// Output: [[0 0 -1 0] [+Inf 0 1 0]]
}

func ExampleFunc_Moreau() {
	abs, err := plq.Max(plq.Quadratic(0, -1, 0), plq.Quadratic(0, 1, 0))
	if err != nil {
		log.Fatal(err)
	}
	huber, err := abs.Moreau(1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(huber.Matrix())
	fmt.Println(abs.Prox(1, 3))
	// Output:
	// [[-1 0 -1 -0.5] [1 0.5 0 0] [+Inf 0 1 -0.5]]
	// 2
}

func ExampleFunc_Hull() {
	well := plq.Min(plq.Quadratic(1, 2, 1), plq.Quadratic(1, -2, 1))
	fmt.Println(well.CheckConvex())
	hull, err := well.Hull()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(hull.Matrix())
	// Output:
	// the slope of f falls from 2 to -2 at x = 0, so it is not convex
	// [[-1 1 2 1] [1 0 0 0] [+Inf 1 -2 1]]
}

func ExampleFunc_Join() {
	// x²/3 up to −2, then x/2 + 7/3, printed with seven decimals.
	f, err := plq.New(plq.Matrix{{-2, 0.3333333, 0, 0}, {math.Inf(1), 0, 0.5, 2.3333333}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.IsConvex(), f.Join(1e-6).IsConvex())
	// Output: false true
}
