namespace TransducerGen;

/// <summary>The form of machine that is generated. All forms give the same results.</summary>
public enum SstBackend
{
    /// <summary>The fastest correct linear-time form.</summary>
    Auto = 0,

    /// <summary>The equivalent two-way transducer, which needs no memory beyond its head and its state.</summary>
    TwoWay = 1,

    /// <summary>The equivalent copyless streaming string transducer, which makes one pass.</summary>
    Copyless = 2,
}
