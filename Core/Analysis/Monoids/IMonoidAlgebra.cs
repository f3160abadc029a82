namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>How words act on one machine. An element is a row of numbers, and two elements are equal when their rows are.</summary>
internal interface IMonoidAlgebra
{
    int[] Identity();

    int[] OfClass(int index);

    /// <summary>The element of the word uv, given those of u and v.</summary>
    int[] Multiply(int[] first, int[] second);

    /// <summary>What repeating an element makes go round, each with the number of repeats in one round, which is at least 2.</summary>
    IEnumerable<(Cycle Cycle, long Length)> CyclesOf(int[] element);
}
