namespace Eeg.Data;

/// <summary>
/// One person's matrices of samples by channels. They lie inside one compressed variable, which can only be read forwards, so the
/// first trial asked for loads them all. Groups in one variable share their turns.
/// </summary>
internal sealed class ArrayGroup(RecentCache<Dictionary<StoredArray, float[]>> cache, ForwardTurns turns)
{
    private readonly List<StoredArray> arrays = [];

    /// <summary>Adds a matrix, and returns the way to its channel-major samples.</summary>
    public Func<float[]> Add(StoredArray array)
    {
        arrays.Add(array);
        return () => cache.Get(this, LoadedBytes(), Load)[array];
    }

    private long LoadedBytes() => arrays.Sum(array => (long)array.Count * sizeof(float));

    private Dictionary<StoredArray, float[]> Load()
    {
        StoredArray[] inOrder = [.. arrays.OrderBy(array => array.Offset)];
        return turns.Take(inOrder[0].Offset, () => inOrder.ToDictionary(array => array, array => array.Transposed.Read<float>()));
    }
}
