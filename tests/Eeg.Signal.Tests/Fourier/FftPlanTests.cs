using System.Numerics;

namespace Eeg.Signal.Tests;

public class FftPlanTests
{
    public static TheoryData<int> Lengths => [1, 2, 3, 4, 5, 7, 8, 12, 31, 32, 37, 45, 74, 128, 250, 256, 640, 768, 961, 1009];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Forward_is_the_defining_sum_and_inverse_undoes_it(int length)
    {
        double[] real = Noise(length, seed: 1), imaginary = Noise(length, seed: 2);
        var expected = new Complex[length];
        for (int k = 0; k < length; k++)
        {
            for (int n = 0; n < length; n++)
            {
                expected[k] +=
                    new Complex(real[n], imaginary[n]) * Complex.FromPolarCoordinates(1, -2 * Math.PI * (k * n % length) / length);
            }
        }

        var plan = new FftPlan(length);
        plan.Forward(real, imaginary);
        Approx.Equal([.. expected.Select(value => value.Real)], real, 1e-11);
        Approx.Equal([.. expected.Select(value => value.Imaginary)], imaginary, 1e-11);

        plan.Inverse(real, imaginary);
        Approx.Equal(Noise(length, seed: 1), real, 1e-13);
        Approx.Equal(Noise(length, seed: 2), imaginary, 1e-13);
    }

    [Theory]
    [InlineData(768)]
    [InlineData(769)]
    public void A_warm_plan_allocates_nothing(int length)
    {
        var plan = new FftPlan(length);
        double[] real = Noise(length, seed: 1), imaginary = new double[length];
        Assert.Equal(0, Allocations.WhenWarm(() => plan.Forward(real, imaginary)));
    }

    [Fact]
    public void Parts_of_the_wrong_length_or_in_the_same_memory_are_refused()
    {
        var plan = new FftPlan(8);
        double[] both = new double[8];
        Assert.Contains("8 points", Assert.Throws<ArgumentException>(() => plan.Forward(new double[8], new double[7])).Message);
        Assert.Contains("overlap", Assert.Throws<ArgumentException>(() => plan.Inverse(both, both)).Message);
    }

    private static double[] Noise(int length, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
    }
}
