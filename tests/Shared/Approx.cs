using System.Numerics;

namespace Eeg.Testing;

internal static class Approx
{
    /// <summary>Fails on the first pair further apart than an absolute tolerance, and on any NaN.</summary>
    public static void Equal<TExpected, TActual>(IReadOnlyList<TExpected> expected, IReadOnlyList<TActual> actual, double tolerance)
        where TExpected : INumberBase<TExpected>
        where TActual : INumberBase<TActual>
    {
        Assert.Equal(expected.Count, actual.Count);
        for (int i = 0; i < expected.Count; i++)
        {
            double difference = Math.Abs(double.CreateChecked(expected[i]) - double.CreateChecked(actual[i]));
            if (!(difference <= tolerance))
                Assert.Fail($"At {i}: expected {expected[i]}, got {actual[i]}; the tolerance is {tolerance}.");
        }
    }
}
