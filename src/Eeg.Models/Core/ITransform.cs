namespace Eeg.Models;

/// <summary>A fitted, immutable <see cref="IStep"/> that is safe to call from several threads.</summary>
public interface ITransform
{
    /// <summary>Changes each sample on its own, keeping their order, origins and labels.</summary>
    SampleSet Apply(SampleSet samples);

    /// <summary>Stores what <see cref="IStep.Load"/> needs. Only saved recognisers need it.</summary>
    void Save(ModelState state) => throw new NotSupportedException($"{GetType().Name} cannot be saved: implement ITransform.Save.");
}
