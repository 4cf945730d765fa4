namespace Eeg.Connectivity;

/// <summary>
/// log x as <see cref="Constant"/> plus the sum of weight / (x + shift), within 3e-7 from 1 / <see cref="Reach"/> to <see cref="Reach"/>.
/// </summary>
internal static class LogFractions
{
    public const double Reach = 1e4;

    // From fit_fractions.py. Each stands for weight ((x - 1) / (x + shift) + (x - 1) / (shift x + 1)).
    private static readonly (double Shift, double Weight)[] Pairs =
    [
        (1.67118591173819, 0.642575498237635), (4.66773904186851, 0.8459959846499),
        (13.0412979055384, 0.954544807940586), (36.4681447602308, 1.00166081684248),
        (102.223053731766, 1.02293237007104), (288.434518702256, 1.03982324163632),
        (828.848314178753, 1.07137535658323), (2508.53641947299, 1.15678561677212),
        (8893.81140856237, 1.42936145554159), (58168.9090724467, 2.69929598146469),
    ];

    public static double Constant { get; } = Pairs.Sum(pair => pair.Weight * (1 + (1 / pair.Shift)));

    public static (double Shift, double Weight)[] Terms { get; } =
    [
        .. Pairs.Select(pair => (pair.Shift, -pair.Weight * (1 + pair.Shift))),
        .. Pairs.Select(pair => (1 / pair.Shift, -pair.Weight * (1 + pair.Shift) / (pair.Shift * pair.Shift))),
    ];
}
