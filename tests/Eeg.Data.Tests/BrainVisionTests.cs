using static Eeg.Data.Tests.BrainVisionFiles;

namespace Eeg.Data.Tests;

public sealed class BrainVisionTests : IDisposable
{
    private static readonly float[] Expected = [1, 2, -3, 10, 20, 30];

    private readonly TempFolder folder = new();

    public BrainVisionTests() => folder.Write("a.vmrk", Markers);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Marker_positions_count_from_one()
    {
        Recording eeg = Read(Header, Multiplexed);
        Assert.Equal(Expected, eeg.ToArray());
        Assert.Equal([new(0, "New Segment/", 0.004), new(0.008, "Comment/left, 5 €", 0.008)], eeg.Events);
    }

    [Fact]
    public void The_ansi_code_page_is_windows_1252()
    {
        var ansi = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        folder.Write("a.vmrk", ansi.GetBytes(Markers));
        folder.Write("a.eeg", Multiplexed);
        Recording eeg = EegFile.Read(folder.Write("a.vhdr", ansi.GetBytes(Header.Replace("UTF-8", "ANSI"))));
        Assert.Equal(("Eeg Eeg", "Comment/left, 5 €"), (eeg.Kinds(), eeg.Events[1].Text));
    }

    [Fact]
    public void Vectorised_floats_are_read() => Assert.Equal(Expected, Read(
        Header.Replace("MULTIPLEXED", "VECTORIZED").Replace("INT_16", "IEEE_FLOAT_32"),
        [.. new float[] { 2, 4, -6, 5, 10, 15 }.SelectMany(BitConverter.GetBytes)]).ToArray());

    [Fact]
    public void Big_endian_integers_are_read() => Assert.Equal(Expected, Read(
        Header.Replace("INT_16", "INT_16\nUseBigEndianOrder=YES"), [.. Multiplexed.Chunk(2).SelectMany(Enumerable.Reverse)]).ToArray());

    [Theory]
    [InlineData("MULTIPLEXED", "n Fz Cz\n1 2,000 5\n2 4 10 \n3 -6 15\n")]
    [InlineData("VECTORIZED", "title\nFz 2,000 4 -6\nCz\t5\t10\t15\n")]
    public void Ascii_data_is_read_in_both_layouts(string layout, string data) => Assert.Equal(Expected, Read(
        Header.Replace("MULTIPLEXED", layout).Replace("=BINARY", "=ASCII"), System.Text.Encoding.ASCII.GetBytes(data)).ToArray());

    [Fact]
    public void Renamed_files_are_found_by_the_header_s_stem_with_a_warning()
    {
        Recording eeg = Read(Header.Replace("=a.", "=old."), Multiplexed);
        Assert.Equal((3, 2), (eeg.Length, eeg.Events.Count));
        AssertWarns("'old.eeg', which is missing; a.eeg was read instead", eeg.Warnings);
    }

    [Fact]
    public void Missing_or_short_data_is_refused()
    {
        AssertRefused("'a.eeg', which is missing", () => EegFile.Read(folder.Write("a.vhdr", Header)));
        AssertRefused("promises 900", () => Read(Header.Replace("Codepage", "DataPoints=900\nCodepage"), Multiplexed));
        AssertRefused("Name the .vhdr file", () => EegFile.Read(folder["a.vmrk"]));
    }

    private Recording Read(string header, byte[] data)
    {
        folder.Write("a.eeg", data);
        return EegFile.Read(folder.Write("a.vhdr", header));
    }
}
