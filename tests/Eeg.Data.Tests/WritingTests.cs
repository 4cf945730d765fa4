namespace Eeg.Data.Tests;

public sealed class WritingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(128, 384)]
    [InlineData(500, 1237)]
    [InlineData(12.8, 128)]
    public void Edf_keeps_length_rates_units_and_events_and_values_to_16_bits(double rate, int length)
    {
        var original = new Recording(
            [
                new("Fz", rate, Wave(length)),
                new("GSR", 2 * rate, Wave(2 * length), ChannelKind.SkinConductance, "Ohm"),
                new("Cz", rate, new float[length]),
            ],
            [new(0.125, "größer", 1.5), new(2, "b")]);
        original.SaveEdf(folder["a.edf"]);
        Recording copy = EegFile.Read(folder["a.edf"]);
        Assert.Equal(
            original.Channels.Select(channel => $"{channel} {channel.Unit}"), copy.Channels.Select(channel => $"{channel} {channel.Unit}"));
        Assert.Equal(original.Events, copy.Events);
        Assert.Empty(copy.Warnings);
        for (int channel = 0; channel < 3; channel++)
            Approx.Equal(original.Values(channel), copy.Values(channel), 100.0 / ushort.MaxValue);
    }

    [Fact]
    public void Edf_marks_the_padding_that_an_awkward_length_needs()
    {
        Recording.FromSamples(["Fz"], 256, Wave(257)).SaveEdf(folder["a.edf"]);
        Assert.Equal([new(257 / 256.0, "BAD_padding", 255 / 256.0)], EegFile.Read(folder["a.edf"]).Events);
    }

    [Fact]
    public void Both_formats_keep_gaps_and_triggers()
    {
        var original = new Recording(
            [new("Fz", 4, Wave(8)), new("Status", 4, [0, 3, 0, 0, 0, 0, 255, 0], ChannelKind.Marker, "")],
            [new(0.25, "3"), new(5.5, "255")],
            [new(0, 1), new(5, 1)]);
        original.SaveEdf(folder["a.edf"]);
        original.SaveCsv(folder["a.csv"]);
        foreach (Recording copy in new[] { EegFile.Read(folder["a.edf"]), EegFile.Read(folder["a.csv"]) })
        {
            Assert.Equal(original.Segments, copy.Segments);
            Assert.Equal(original.Events, copy.Events);
            Assert.Equal(original.Values(1), copy.Values(1));
        }
    }

    [Fact]
    public void Csv_is_exact_and_keeps_names_as_text()
    {
        var original = new Recording([new("=a,\"b\"", 256, Wave(300)), new("GSR", 256, Wave(300), ChannelKind.SkinConductance, "µS")]);
        original.SaveCsv(folder["a.csv"]);
        Recording copy = EegFile.Read(folder["a.csv"]);
        Assert.Equal("time [s],\"'=a,\"\"b\"\"\",GSR [µS]", File.ReadLines(folder["a.csv"]).First());
        Assert.Equal((original.Names(), 256, "µS"), (copy.Names(), copy.Rate, copy["GSR"].Unit));
        Assert.Equal(original.ToArray(), copy.ToArray());
    }

    [Fact]
    public void What_cannot_be_written_leaves_no_file()
    {
        Assert.Throws<EegException>(() => Recording.FromSamples(["Fz"], 1, [float.NaN]).SaveEdf(folder["a"]));
        Assert.Throws<EegException>(() => new Recording([new("Fz", 1, [1]), new("Cz", 2, [1, 2])]).SaveCsv(folder["a"]));
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    private static float[] Wave(int length) => [.. Enumerable.Range(0, length).Select(index => 4000 + (50 * MathF.Sin(index)))];
}
