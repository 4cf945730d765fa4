namespace Eeg.Data;

/// <summary>Real numbers, with the class that MATLAB gives them, which may be wider than the stored type.</summary>
internal sealed class MatNumbers(StoredArray array, string matlabClass = "double") : MatValue
{
    public StoredArray Array => array;

    public string Class => matlabClass;

    public static MatNumbers Empty(string path, int[] shape)
    {
        var noBytes = new MemorySource(path, []);
        return new MatNumbers(new StoredArray(noBytes, offset: 0, new NumberType('f', 8), shape, isColumnMajor: true));
    }
}
