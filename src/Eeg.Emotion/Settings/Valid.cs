using System.Runtime.CompilerServices;

namespace Eeg.Emotion;

/// <summary>Checks of settings as they are set, so that a wrong one is reported before any data is read.</summary>
internal static class Valid
{
    public static double Positive(double value, [CallerMemberName] string setting = "") =>
        value > 0 && double.IsFinite(value) ? value : throw new ArgumentException(Invariant($"{setting} is {value}; it must be above 0."));

    public static double? Positive(double? value, [CallerMemberName] string setting = "") =>
        value is { } number ? Positive(number, setting) : null;

    public static int Positive(int value, [CallerMemberName] string setting = "") => (int)Positive((double)value, setting);

    public static int? Positive(int? value, [CallerMemberName] string setting = "") =>
        value is { } number ? Positive(number, setting) : null;

    public static IReadOnlyList<T> Some<T>(IReadOnlyList<T> items, [CallerMemberName] string setting = "") =>
        items is [_, ..] ? [.. items.Distinct()] : throw new ArgumentException($"{setting} is empty; it needs at least one item.");
}
