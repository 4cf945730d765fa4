using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eeg.Imaging;

internal static class Unzip
{
    /// <summary>The values in even and in odd places of two vectors that follow each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<float> Even, Vector<float> Odd) EvenAndOdd(Vector<float> first, Vector<float> second)
    {
        // Vector<T> has no shuffle, but narrowing keeps the lower half of each pair.
        Vector<ulong> left = first.As<float, ulong>(), right = second.As<float, ulong>();
        return (Vector.Narrow(left, right).As<uint, float>(), Vector.Narrow(left >>> 32, right >>> 32).As<uint, float>());
    }
}
