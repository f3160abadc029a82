using System.Globalization;

namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>
/// Meters a search of a monoid. The elements of a large machine cost more, so work and memory are capped too, at what
/// the full number of elements can cost for a machine of a dozen states.
/// </summary>
internal sealed class MonoidBudget(Limits limits, CancellationToken cancellation)
{
    private const long WorkPerElement = 1_000;
    private const long BytesPerElement = 2_400;

    private long _work;
    private long _bytes;

    public void CheckElements(int count)
    {
        if (count > limits.MaxMonoidSize)
        {
            throw Exceeded("elements");
        }
    }

    /// <param name="work">One unit is about one array element visited.</param>
    public void Spend(long work)
    {
        cancellation.ThrowIfCancellationRequested();
        _work += work;
        if (_work > limits.MaxMonoidSize * WorkPerElement)
        {
            throw Exceeded("elements' worth of work");
        }
    }

    public void Store(long bytes)
    {
        _bytes += bytes;
        if (_bytes > limits.MaxMonoidSize * BytesPerElement)
        {
            throw Exceeded("elements' worth of memory");
        }
    }

    private LimitExceededException Exceeded(string what) => new(
        $"Searching the transition monoid passes the limit of {limits.MaxMonoidSize.ToString("N0", CultureInfo.InvariantCulture)} {what}. "
        + "Simplify the definition, or raise the MSBuild property TransducerGenMaxMonoidSize.");
}
