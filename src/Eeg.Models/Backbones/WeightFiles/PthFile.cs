using System.IO.Compression;
using static Eeg.Models.TorchPickle;

namespace Eeg.Models;

/// <summary>What <c>torch.save</c> makes of a state dictionary: a pickle of tensors, which are views of storages beside it.</summary>
internal static class PthFile
{
    private const int LongestPickle = 16 << 20;
    private const int MostCompression = 4;
    private const int PreamblePickles = 3;
    private const string HowToSave = "Save the weights alone, in Python: torch.save(model.state_dict(), \"weights.pth\").";

    /// <summary>The format since PyTorch 1.6: each storage is an entry of a zip archive.</summary>
    public static Dictionary<string, StoredTensor> IndexZip(Stream stream)
    {
        ZipArchive archive = OpenArchive(stream);
        ZipArchiveEntry? description = archive.Entries.FirstOrDefault(entry => entry.Name == "data.pkl");
        if (description is not { Length: <= LongestPickle })
            throw new InvalidDataException($"it is a zip archive, but not one of PyTorch's. {HowToSave}");

        byte[] pickle = new byte[description.Length];
        using (Stream packed = description.Open())
            packed.ReadExactly(pickle);

        string storageFolder = description.FullName[..^".pkl".Length];
        float[] ReadStorage(Storage storage)
        {
            ZipArchiveEntry entry = archive.GetEntry($"{storageFolder}/{storage.Key}") ?? throw new EndOfStreamException();
            long available = Math.Min(entry.Length, MostCompression * stream.Length);
            using Stream values = entry.Open();
            return StoredTensor.ReadValues(values, storage.Type, storage.Count, available);
        }

        List<Tensor> tensors = Tensors(Read(new MemoryStream(pickle)), ReadStorage);
        return tensors.ToDictionary(tensor => tensor.Name, tensor => tensor.Stored);
    }

    /// <summary>The older format: three pickles of preamble, the description, a list of keys, then each key's length and values.</summary>
    public static Dictionary<string, StoredTensor> IndexLegacy(Stream stream)
    {
        for (int i = 0; i < PreamblePickles; i++)
            Read(stream);

        Dictionary<string, long> starts = [];
        float[] ReadStorage(Storage storage)
        {
            stream.Position = starts[storage.Key];
            return StoredTensor.ReadValues(stream, storage.Type, storage.Count, stream.Length - stream.Position);
        }

        List<Tensor> tensors = Tensors(Read(stream), ReadStorage);
        var keys = (List<object?>)Read(stream)!;
        long position = stream.Position;
        foreach (string key in keys.Cast<PickleString>().Select(key => key.Text))
        {
            Storage storage = tensors.First(tensor => tensor.Storage.Key == key).Storage;
            starts[key] = position + sizeof(long);
            position = checked(starts[key] + (storage.Count * StoredTensor.SizeOf(storage.Type)));
        }

        if (position > stream.Length)
            throw new EndOfStreamException();
        return tensors.ToDictionary(tensor => tensor.Name, tensor => tensor.Stored);
    }

    // The archive owns nothing but the stream, which the caller closes.
    private static ZipArchive OpenArchive(Stream stream)
    {
        try
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);

            // The directory is read on first use, and damage to it should show here.
            _ = archive.Entries;
            return archive;
        }
        catch (InvalidDataException error)
        {
            throw new EndOfStreamException(error.Message, error);
        }
    }

    private static List<Tensor> Tensors(object? pickled, Func<Storage, float[]> readStorage)
    {
        if (pickled is not Dictionary<string, object?> entries)
        {
            string content = (pickled as Call)?.Name ?? "something";
            throw new InvalidDataException($"it holds {content} in place of a state dictionary. {HowToSave}");
        }

        return [.. entries.Select(entry => ToTensor(entry.Key, entry.Value, readStorage))];
    }

    private static Tensor ToTensor(string name, object? value, Func<Storage, float[]> readStorage)
    {
        if (value is Call("torch._utils._rebuild_parameter" or "torch.nn.parameter.Parameter", [var wrapped, ..]))
            value = wrapped;
        if (value is not Call(
            "torch._utils._rebuild_tensor_v2" or "torch._utils._rebuild_tensor",
            [Reference(List<object?> id), long offset, List<object?> sizes, List<object?> strides, ..]))
        {
            throw new InvalidDataException($"its entry '{name}' is not a tensor. {HowToSave}");
        }

        Storage storage = Storage.Of(id);
        long[] shape = [.. sizes.Cast<long>()];
        float[] ReadValues() => View(readStorage(storage), offset, shape, [.. strides.Cast<long>()]);
        return new Tensor(name, storage, new StoredTensor(shape, ReadValues));
    }

    private static float[] View(float[] storage, long offset, long[] shape, long[] strides)
    {
        long count = 1;
        bool isRowMajor = true;
        for (int axis = shape.Length - 1; axis >= 0; axis--)
        {
            isRowMajor &= shape[axis] == 1 || strides[axis] == count;
            count *= shape[axis];
        }

        if (isRowMajor && offset == 0 && count == storage.Length)
            return storage;

        float[] values = new float[count];
        for (long i = 0; i < count; i++)
        {
            long source = offset;
            long rest = i;
            for (int axis = shape.Length - 1; axis >= 0; axis--)
            {
                source += rest % shape[axis] * strides[axis];
                rest /= shape[axis];
            }

            values[i] = storage[source];
        }

        return values;
    }

    private sealed record Tensor(string Name, Storage Storage, StoredTensor Stored);

    private sealed record Storage(string Key, string Type, long Count)
    {
        // The id is "storage", the type, the key, the device and the count. The older format adds None, unless it is a view.
        public static Storage Of(List<object?> id)
        {
            if (id is not [PickleString { Text: "storage" }, Import type, PickleString key, _, long count, .. [] or [null]])
                throw new InvalidDataException($"it stores its tensors in a way that is not known here. {HowToSave}");
            return new Storage(key.Text, TypeOf(type), count);
        }

        private static string TypeOf(Import type)
        {
            string className = type.Name[(type.Name.LastIndexOf('.') + 1)..];
            return className switch
            {
                "FloatStorage" => "F32",
                "HalfStorage" => "F16",
                "BFloat16Storage" => "BF16",
                "DoubleStorage" => "F64",
                "LongStorage" => "I64",
                _ => className,
            };
        }
    }
}
