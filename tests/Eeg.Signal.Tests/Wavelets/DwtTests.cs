using static Eeg.Signal.Tests.FeatureFixture;

namespace Eeg.Signal.Tests;

public sealed class DwtTests
{
    [Theory]
    [InlineData(1, 3, 37)]
    [InlineData(4, 5, 333)]
    [InlineData(9, 2, 100)]
    [InlineData(20, 1, 81)]
    public void Coefficients_match_PyWavelets(int order, int levels, int length)
    {
        WaveletDecomposition transform = First.WithSamples(First.Samples[..length]).Dwt(levels, order);
        IEnumerable<double> details = Enumerable.Range(1, levels).Reverse().SelectMany(level => transform.Detail(level).ToArray());
        double[] all = [.. transform.Approximation.Span, .. details];
        Approx.Equal(Expected($"db{order}"), all, 1e-8);
    }

    [Fact]
    public void The_inverse_restores_the_signal_at_every_order_and_for_odd_and_even_lengths()
    {
        for (int order = 1; order <= 20; order++)
        {
            Channel channel = First.WithSamples(First.Samples[order..]);
            Approx.Equal(channel.Samples.ToArray(), channel.Dwt(3, order).Reconstruct().Samples.ToArray(), 1e-6);
        }
    }

    [Fact]
    public void The_inverse_without_a_level_matches_PyWavelets() => Approx.Equal(
        Expected("without-level-1"),
        First.WithSamples(First.Samples[..64]).Dwt(2).MapDetail(1, _ => 0).Reconstruct().Samples.ToArray(), 1e-5);

    [Fact]
    public void Level_3_at_128_Hz_is_8_to_16_Hz() => Assert.Equal(new Band(8, 16), First.Dwt(3).BandOf(3));

    [Fact]
    public void Too_many_levels_are_refused() => AssertRefused("need 448 samples", () => First.Dwt(6));
}
