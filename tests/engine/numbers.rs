//! The engine's own fractions against `num-rational`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use tossup::number::{Frac, Sum};

use super::{frac, seeded};

fn integer() -> impl Strategy<Value = BigInt> {
    let edge = prop::sample::select(&[0, 1, -1, i64::MAX, i64::MIN, i64::MIN + 1, 1 << 32, 6][..]);
    let word = prop_oneof![edge, any::<i64>(), -20..20_i64];
    (
        prop::collection::vec(word, 1..4),
        prop_oneof![Just(0), 0..200_usize],
    )
        .prop_map(|(words, shift)| words.into_iter().map(BigInt::from).product::<BigInt>() << shift)
}

fn rational() -> impl Strategy<Value = BigRational> {
    (integer(), integer()).prop_map(|(n, d)| {
        if d.is_zero() {
            n.into()
        } else {
            BigRational::new(n, d)
        }
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn arithmetic_agrees(a in rational(), b in rational()) {
        let (x, y) = (Frac::from(&a), Frac::from(&b));
        prop_assert_eq!([&x + &y, &x - &y, &x * &y, x.floor(), x.ceil()], [&a + &b, &a - &b, &a * &b, a.floor(), a.ceil()].map(|z| Frac::from(&z)));
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        prop_assert_eq!((x.to_string(), frac(&a.to_string()), BigRational::from(&x)), (a.to_string(), x.clone(), a.clone()));
        if !b.is_zero() {
            prop_assert_eq!(&x / &y, Frac::from(&(a / b)));
        }
        prop_assert!(x.sqrt_above().pow(2) >= x.abs() && x.round_down(8) <= x);
    }

    #[test]
    fn sums_of_products_agree(pairs in prop::collection::vec((rational(), rational()), 0..6)) {
        let mut sum = Sum::default();
        pairs.iter().for_each(|(a, b)| sum.add_product(&a.into(), &b.into()));
        prop_assert_eq!(sum.total(), Frac::from(&pairs.iter().map(|(a, b)| a * b).sum::<BigRational>()));
    }
}

#[test]
fn a_decimal_says_whether_it_is_rounded() {
    let shown = [
        "8/3",
        "1/4",
        "-1/8",
        "99999/10000",
        "1/3000000",
        "1234567",
        "1234567/2",
        "1/1024",
    ]
    .map(|text| frac(text).about(4));
    assert_eq!(
        shown,
        [
            "≈ 2.667",
            "= 0.25",
            "= -0.125",
            "≈ 10.00",
            "≈ 3.333e-7",
            "= 1234567",
            "≈ 617284",
            "≈ 0.0009766"
        ]
    );
    assert_eq!(
        ["1", "99999/100000", "50625/65536"].map(|text| frac(text).percent()),
        ["100%", "over 99.9%", "77.2%"]
    );
}
