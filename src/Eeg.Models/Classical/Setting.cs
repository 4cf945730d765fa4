using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eeg.Models;

/// <summary>Checks a learner's setting as it is made, so that a long run does not fail at its first fit.</summary>
internal static class Setting
{
    public static T Positive<T>(T value, [CallerMemberName] string name = "")
        where T : INumber<T> =>
        value > T.Zero && T.IsFinite(value) ? value : throw new ArgumentException(Invariant($"{name} is {value}; it must be above 0."));

    public static double Share(double value, [CallerMemberName] string name = "") =>
        value is >= 0 and <= 1 ? value : throw new ArgumentException(Invariant($"{name} is {value}; it must lie between 0 and 1."));

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw new ArgumentException($"{name} is {value}; choose {string.Join(" or ", Enum.GetNames<T>())}.");
}
