using System.Numerics;

namespace Eeg.Models;

/// <summary>Reads a <see cref="ModelState"/> that may be damaged.</summary>
internal static class Stored
{
    // Rows go in several entries, since together they can outgrow an array.
    private const int ValuesInAnEntry = 1 << 22;

    public static void Require(bool valid, string name)
    {
        if (!valid)
            throw new InvalidDataException($"The stored model's '{name}' holds an impossible value.");
    }

    public static int GetCount(this ModelState state, string name, int most = int.MaxValue)
    {
        int count = state.Get<int>(name, 1)[0];
        Require(count >= 1 && count <= most, name);
        return count;
    }

    public static int[] GetIndices(this ModelState state, string name, int limit, long? length = null)
    {
        int[] indices = state.Get<int>(name, length);
        Require(indices.All(index => index >= 0 && index < limit), name);
        return indices;
    }

    public static T[] GetFinite<T>(this ModelState state, string name, long? length = null)
        where T : unmanaged, INumberBase<T>
    {
        T[] values = state.Get<T>(name, length);
        Require(Array.TrueForAll(values, T.IsFinite), name);
        return values;
    }

    public static void SetRows(this ModelState state, string name, ReadOnlyMemory<float>[] rows)
    {
        ModelState part = state.Part(name);
        part.Set("count", rows.Length);
        int width = rows[0].Length;
        foreach (var (entry, chunk) in rows.Chunk(Math.Max(1, ValuesInAnEntry / width)).Index())
        {
            float[] values = new float[chunk.Length * width];
            for (int row = 0; row < chunk.Length; row++)
                chunk[row].CopyTo(values.AsMemory(row * width));
            part.Set<float>(Invariant($"{entry}"), values);
        }
    }

    public static ReadOnlyMemory<float>[] GetRows(this ModelState state, string name, int width)
    {
        ModelState part = state.Part(name);
        int count = part.GetCount("count");
        List<ReadOnlyMemory<float>> rows = [];
        for (int entry = 0; rows.Count < count; entry++)
        {
            int height = Math.Min(count - rows.Count, Math.Max(1, ValuesInAnEntry / width));
            float[] values = part.GetFinite<float>(Invariant($"{entry}"), (long)height * width);
            rows.AddRange(Enumerable.Range(0, height).Select(row => new ReadOnlyMemory<float>(values, row * width, width)));
        }

        return [.. rows];
    }
}
