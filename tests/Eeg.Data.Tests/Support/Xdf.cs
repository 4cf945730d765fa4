using System.Text;

namespace Eeg.Data.Tests;

/// <summary>Builds an XDF file chunk by chunk.</summary>
internal sealed class Xdf
{
    private readonly List<byte> bytes = [.. "XDF:"u8];

    public Xdf Stream(int id, string name, string type, int channels, double rate, string format, string description = "") => Chunk(
        2, id, Encoding.UTF8.GetBytes(FormattableString.Invariant($"""
            <?xml version="1.0"?><info><name>{name}</name><type>{type}</type><channel_count>{channels}</channel_count>
            <nominal_srate>{rate}</nominal_srate><channel_format>{format}</channel_format><desc>{description}</desc></info>
            """)));

    public Xdf Floats(int id, IEnumerable<(double? Stamp, float[] Values)> samples) =>
        Samples(id, [.. samples.Select(sample => (sample.Stamp, sample.Values.SelectMany(BitConverter.GetBytes).ToArray()))]);

    public Xdf Markers(int id, params (double Stamp, string Text)[] markers) => Samples(
        id, [.. markers.Select(own => ((double?)own.Stamp, (byte[])[1, (byte)own.Text.Length, .. Encoding.UTF8.GetBytes(own.Text)]))]);

    public Xdf Offsets(int id, params (double Time, double Offset)[] offsets)
    {
        foreach (var (time, offset) in offsets)
            Chunk(4, id, [.. BitConverter.GetBytes(time), .. BitConverter.GetBytes(offset)]);
        return this;
    }

    public byte[] ToBytes() => [.. bytes];

    private Xdf Samples(int id, (double? Stamp, byte[] Values)[] samples)
    {
        static byte[] Stamp(double? time) => time is null ? [0] : [8, .. BitConverter.GetBytes(time.Value)];
        IEnumerable<byte> content = samples.SelectMany(own => Stamp(own.Stamp).Concat(own.Values));
        return Chunk(3, id, [4, .. BitConverter.GetBytes(samples.Length), .. content]);
    }

    private Xdf Chunk(short tag, int id, byte[] content)
    {
        bytes.AddRange([4, .. BitConverter.GetBytes(content.Length + 6), .. BitConverter.GetBytes(tag), .. BitConverter.GetBytes(id)]);
        bytes.AddRange(content);
        return this;
    }
}
