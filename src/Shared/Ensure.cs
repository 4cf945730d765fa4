using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eeg.Shared;

/// <summary>
/// The checks of arguments and settings. Each returns its value, or throws an <see cref="ArgumentException"/> that gives the name, the
/// value and what is needed. The name is the argument's own, or in a setter the property's. NaN passes none of them.
/// </summary>
internal static class Ensure
{
    public static T That<T>(
        T value, [DoesNotReturnIf(false)] bool holds, string need,
        [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "")
    {
        if (holds)
            return value;

        string name = argument == "value" ? member : argument;
        throw new ArgumentException(Invariant($"{name} is {(object?)value ?? "null"}; it must be {need}."), name);
    }

    public static T Positive<T>(
        T value, [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "")
        where T : struct, INumber<T> => That(value, value > T.Zero && T.IsFinite(value), "above 0", argument, member);

    public static T? Positive<T>(
        T? value, [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "")
        where T : struct, INumber<T> => value is { } number ? Positive(number, argument, member) : null;

    public static int AtLeast(
        int value, int least, [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "") =>
        That(value, value >= least, Invariant($"at least {least}"), argument, member);

    public static double Between(
        double value, double least, double most,
        [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "") =>
        That(value, value >= least && value <= most, Invariant($"from {least:G4} to {most:G6}"), argument, member);

    public static double ShareBelowOne(
        double value, [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "") =>
        That(value, value is >= 0 and < 1, "from 0 to below 1", argument, member);

    public static T Defined<T>(
        T value, [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "")
        where T : struct, Enum => That(value, Enum.IsDefined(value), string.Join(" or ", Enum.GetNames<T>()), argument, member);

    /// <summary>A copy of a list, so that it cannot change afterwards, with each item once.</summary>
    public static T[] SomeItems<T>(
        IReadOnlyList<T>? value, [CallerArgumentExpression(nameof(value))] string argument = "", [CallerMemberName] string member = "")
    {
        That("empty", value is { Count: > 0 }, "a list of at least one item", argument, member);
        return [.. value.Distinct()];
    }
}
