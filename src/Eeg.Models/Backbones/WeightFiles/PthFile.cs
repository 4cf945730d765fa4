using System.IO.Compression;
using static Eeg.Models.PlainPickle;

namespace Eeg.Models;

/// <summary>What <c>torch.save</c> makes of a state dictionary: a pickle of tensors, which are views of storages beside it.</summary>
internal static class PthFile
{
    private const int LongestPickle = 16 << 20;
    private const int MostCompression = 4;
    private const string HowToSave = "Save the weights alone, in Python: torch.save(model.state_dict(), \"weights.pth\").";

    /// <summary>The format since PyTorch 1.6: each storage is an entry of a zip archive.</summary>
    public static Dictionary<string, StoredTensor> IndexZip(Stream stream)
    {
        ZipArchive archive;
        try
        {
            // It owns nothing but the stream, which the caller closes.
            archive = new(stream, ZipArchiveMode.Read, leaveOpen: true);
            _ = archive.Entries;
        }
        catch (InvalidDataException error)
        {
            throw new EndOfStreamException(error.Message, error);
        }

        if (archive.Entries.FirstOrDefault(entry => entry.Name == "data.pkl") is not { Length: <= LongestPickle } description)
            throw new InvalidDataException($"it is a zip archive, but not one of PyTorch's. {HowToSave}");

        byte[] pickle = new byte[description.Length];
        using (Stream packed = description.Open())
            packed.ReadExactly(pickle);

        return Tensors(Read(new MemoryStream(pickle)), storage =>
        {
            ZipArchiveEntry entry = archive.GetEntry($"{description.FullName[..^".pkl".Length]}/{storage.Key}")
                ?? throw new EndOfStreamException();
            using Stream values = entry.Open();
            return StoredTensor.ReadValues(values, storage.Type, storage.Count, Math.Min(entry.Length, MostCompression * stream.Length));
        }).ToDictionary(tensor => tensor.Name, tensor => tensor.Stored);
    }

    /// <summary>The older format: three pickles of preamble, the description, a list of keys, then each key's length and values.</summary>
    public static Dictionary<string, StoredTensor> IndexLegacy(Stream stream)
    {
        for (int i = 0; i < 3; i++)
            Read(stream);

        Dictionary<string, long> starts = [];
        var tensors = Tensors(Read(stream), storage =>
        {
            stream.Position = starts[storage.Key];
            return StoredTensor.ReadValues(stream, storage.Type, storage.Count, stream.Length - stream.Position);
        });

        var keys = (List<object?>)Read(stream)!;
        long position = stream.Position;
        foreach (string key in keys.Cast<string>())
        {
            Storage storage = tensors.First(tensor => tensor.Storage.Key == key).Storage;
            starts[key] = position + sizeof(long);
            position = checked(starts[key] + (storage.Count * StoredTensor.SizeOf(storage.Type)));
        }

        return position <= stream.Length
            ? tensors.ToDictionary(tensor => tensor.Name, tensor => tensor.Stored)
            : throw new EndOfStreamException();
    }

    private static List<(string Name, Storage Storage, StoredTensor Stored)> Tensors(object? pickled, Func<Storage, float[]> read)
    {
        if (pickled is not Dictionary<object, object?> entries)
        {
            throw new InvalidDataException(
                $"it holds {(pickled as Call)?.Name ?? "something"} in place of a state dictionary. {HowToSave}");
        }

        return [.. entries.Select(entry =>
        {
            object? value = entry.Value is Call("torch._utils._rebuild_parameter" or "torch.nn.parameter.Parameter", [var inner, ..])
                ? inner
                : entry.Value;
            if (value is not Call(
                "torch._utils._rebuild_tensor_v2" or "torch._utils._rebuild_tensor",
                [Reference(object?[] id), long offset, object?[] sizes, object?[] strides, ..]))
            {
                throw new InvalidDataException($"its entry '{entry.Key}' is not a tensor. {HowToSave}");
            }

            Storage storage = Storage.Of(id);
            long[] shape = [.. sizes.Cast<long>()];
            return ($"{entry.Key}", storage, new StoredTensor(shape, () => View(read(storage), offset, shape, [.. strides.Cast<long>()])));
        })];
    }

    private static float[] View(float[] storage, long offset, long[] shape, long[] strides)
    {
        long count = 1;
        bool rowMajor = true;
        for (int axis = shape.Length - 1; axis >= 0; count *= shape[axis--])
            rowMajor &= shape[axis] == 1 || strides[axis] == count;
        if (rowMajor && offset == 0 && count == storage.Length)
            return storage;

        float[] values = new float[count];
        for (long i = 0; i < count; i++)
        {
            long source = offset, rest = i;
            for (int axis = shape.Length - 1; axis >= 0; rest /= shape[axis--])
                source += rest % shape[axis] * strides[axis];
            values[i] = storage[source];
        }

        return values;
    }

    private sealed record Storage(string Key, string Type, long Count)
    {
        public static Storage Of(object?[] id) => id switch
        {
            ["storage", Global type, string key, _, long count] => new(key, TypeOf(type), count),
            ["storage", Global type, string key, _, long count, null] => new(key, TypeOf(type), count),
            _ => throw new InvalidDataException($"it stores its tensors in a way that is not known here. {HowToSave}"),
        };

        private static string TypeOf(Global type) => type.Name[(type.Name.LastIndexOf('.') + 1)..] switch
        {
            "FloatStorage" => "F32",
            "HalfStorage" => "F16",
            "BFloat16Storage" => "BF16",
            "DoubleStorage" => "F64",
            "LongStorage" => "I64",
            var other => other,
        };
    }
}
