using System.Runtime.InteropServices;

namespace Eeg.Imaging;

/// <summary>One pixel, laid out as it is in an image.</summary>
internal readonly record struct Rgb(byte Red, byte Green, byte Blue)
{
    public static Rgb White => new(255, 255, 255);

    public static Rgb Black => default;

    public bool IsDark => (0.299 * Red) + (0.587 * Green) + (0.114 * Blue) < 128;

    public Rgb Towards(Rgb other, double share) =>
        new(Mix(Red, other.Red, share), Mix(Green, other.Green, share), Mix(Blue, other.Blue, share));

    private static byte Mix(byte from, byte to, double share) => (byte)Math.Round(from + ((to - from) * share));
}

/// <summary>The colours of each <see cref="ColourMap"/>.</summary>
internal static class Palette
{
    public const int Levels = 256;

    // Matplotlib's table, by Nathaniel Smith, Stefan van der Walt and Eric Firing (CC0).
    private static readonly Rgb[] Viridis = MemoryMarshal.Cast<byte, Rgb>(Convert.FromHexString(
        "44015444025645045745055946075a46085c460a5d460b5e470d60470e6147106347116447136548146748166848176948186a481a6c481b6d481c6e" +
        "481d6f481f70482071482173482374482475482576482677482878482979472a7a472c7a472d7b472e7c472f7d46307e46327e46337f463480453581" +
        "453781453882443983443a83443b84433d84433e85423f854240864241864142874144874045884046883f47883f48893e49893e4a893e4c8a3d4d8a" +
        "3d4e8a3c4f8a3c508b3b518b3b528b3a538b3a548c39558c39568c38588c38598c375a8c375b8d365c8d365d8d355e8d355f8d34608d34618d33628d" +
        "33638d32648e32658e31668e31678e31688e30698e306a8e2f6b8e2f6c8e2e6d8e2e6e8e2e6f8e2d708e2d718e2c718e2c728e2c738e2b748e2b758e" +
        "2a768e2a778e2a788e29798e297a8e297b8e287c8e287d8e277e8e277f8e27808e26818e26828e26828e25838e25848e25858e24868e24878e23888e" +
        "23898e238a8d228b8d228c8d228d8d218e8d218f8d21908d21918c20928c20928c20938c1f948c1f958b1f968b1f978b1f988b1f998a1f9a8a1e9b8a" +
        "1e9c891e9d891f9e891f9f881fa0881fa1881fa1871fa28720a38620a48621a58521a68522a78522a88423a98324aa8325ab8225ac8226ad8127ad81" +
        "28ae8029af7f2ab07f2cb17e2db27d2eb37c2fb47c31b57b32b67a34b67935b77937b87838b9773aba763bbb753dbc743fbc7340bd7242be7144bf70" +
        "46c06f48c16e4ac16d4cc26c4ec36b50c46a52c56954c56856c66758c7655ac8645cc8635ec96260ca6063cb5f65cb5e67cc5c69cd5b6ccd5a6ece58" +
        "70cf5773d05675d05477d1537ad1517cd2507fd34e81d34d84d44b86d54989d5488bd6468ed64590d74393d74195d84098d83e9bd93c9dd93ba0da39" +
        "a2da37a5db36a8db34aadc32addc30b0dd2fb2dd2db5de2bb8de29bade28bddf26c0df25c2df23c5e021c8e020cae11fcde11dd0e11cd2e21bd5e21a" +
        "d8e219dae319dde318dfe318e2e418e5e419e7e419eae51aece51befe51cf1e51df4e61ef6e620f8e621fbe723fde725")).ToArray();

    private static readonly Rgb[] Jet = [.. Enumerable.Range(1, Levels).Select(n => new Rgb(Ramp(n, 3), Ramp(n, 2), Ramp(n, 1)))];

    private static readonly Rgb[] Grey = [.. Enumerable.Range(0, Levels).Select(n => new Rgb((byte)n, (byte)n, (byte)n))];

    public static ReadOnlySpan<Rgb> Of(ColourMap colours) => colours switch
    {
        ColourMap.Jet => Jet,
        ColourMap.Viridis => Viridis,
        ColourMap.Grey => Grey,
        _ => throw new ArgumentException($"{colours} is no colour map. Choose Jet, Viridis or Grey.", nameof(colours)),
    };

    /// <summary>The colour a <paramref name="fraction"/> of the way along, or the nearer end.</summary>
    public static Rgb At(ColourMap colours, double fraction) => Of(colours)[(int)Math.Clamp(fraction * Levels, 0, Levels - 1)];

    // Each of jet's primaries is a trapezium, centred on one of the quarters.
    private static byte Ramp(int level, int quarter) =>
        (byte)Math.Round(255 * Math.Clamp(1.5 - Math.Abs((4.0 * level / Levels) - quarter), 0, 1));
}
