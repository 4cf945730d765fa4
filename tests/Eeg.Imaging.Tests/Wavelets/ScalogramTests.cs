namespace Eeg.Imaging.Tests;

public class ScalogramTests
{
    [Theory]
    [InlineData(128)]
    [InlineData(1000)]
    public void The_fluent_image_is_the_one_that_a_plan_and_the_renderer_give(int length)
    {
        float[] signal = Signals.Noise(length), means = new float[65 * 224];
        byte[] expected = new byte[3 * 224 * 224];
        new CwtPlan(128, length).Magnitudes(signal, 224, means);
        MatrixImage.Render(means, 65, 224, 224, ColourMap.Jet, Interpolation.Smooth, expected);

        Assert.Equal(expected, new Channel("Fz", 128, signal).Scalogram().ToImage(224).Pixels.ToArray());
    }

    [Fact]
    public void An_early_burst_of_a_high_frequency_is_brightest_at_the_top_left()
    {
        float[] burst = [.. Signals.Cosine(1300, 22.5 / 128).Select((sample, n) => sample * MathF.Exp(-MathF.Pow((n - 250) / 40f, 2)))];
        byte[] pixels = new Channel("Fz", 128, burst).Scalogram().ToImage(65, ColourMap.Grey).Pixels.ToArray();

        // 22.5 Hz is ten voices below 45 Hz, and sample 250 lies in the thirteenth column of twenty samples.
        Assert.Equal((10, 12), Math.DivRem(Array.IndexOf(pixels, byte.MaxValue) / 3, 65));
    }

    [Fact]
    public void A_gap_in_the_channel_is_reported_with_its_name() =>
        Assert.Contains("Fz holds NaN", Assert.Throws<EegException>(() => new Channel("Fz", 128, [1, float.NaN]).Scalogram()).Message);
}
