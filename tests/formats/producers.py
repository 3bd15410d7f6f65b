"""Writes one graph, and some tables, with the programs that people use. Arguments: which, and a folder."""
import csv, datetime, json, os, random, sys

os.chdir(sys.argv[2])
random.seed(1861)
names = ["Zürich", 'say "hi"', "a&b <c>", "two words", "7", "x,y"] + [f"v{i}" for i in range(14)]
edges = [(u, v, random.choice([1, 2, 2.5, 0.1, 1e-7, 300]))
         for i, u in enumerate(names) for j, v in enumerate(names[:i]) if j == 0 or random.random() < 0.4]
points = [[random.randrange(99) / 8 + 0.01, random.randrange(99) / 8 + 0.01] for _ in range(30)]
matrix = [[abs(i * i - j * j) % 7 + 0.1 if i != j else 0 for j in range(6)] for i in range(6)]
tables = {
    "edges": [["from", "to", "cost"], *edges],
    "ids": [["source", "target", "weight"], *[[2**62 + i, 2**62 + i // 2, i % 3] for i in range(1, 9)]],
    "points": [["x", "y"], *points],
    "labelled": [["", *"abcdef"], *[[name, *row] for name, row in zip("abcdef", matrix)]],
    "profiles": [["FILE", *[f"locus{i}" for i in range(12)]],
                 *[[f"s{i}", *[random.randrange(1, 4) for _ in range(12)]] for i in range(9)]],
    "bare": matrix,
    "cloud": points,
}
for name, rows in tables.items():
    with open(f"{name}.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def networkx():
    import networkx as nx
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    nx.write_gml(graph, "edges.gml")
    nx.write_gexf(graph, "edges.gexf")
    nx.write_graphml(graph, "edges.graphml")
    nx.write_pajek(graph, "edges.net")
    grid = nx.grid_2d_graph(3, 3)
    nx.write_graphml(grid, "grid.csv")
    with open("grid.json", "w") as file:
        json.dump(nx.node_link_data(grid), file)


def igraph():
    import igraph
    graph = igraph.Graph.TupleList(edges, weights=True)
    graph.vs["label"] = graph.vs["id"] = graph.vs["name"]
    graph.write_pajek("edges.net")
    del graph.vs["id"]
    graph.write_dot("edges.dot")
    # Its GML keeps only ASCII names.
    plain = igraph.Graph.TupleList([(f"n{names.index(u)}", f"n{names.index(v)}", w) for u, v, w in edges], weights=True)
    plain.write_gml("plain.gml")
    plain.write_ncol("plain.csv")


def openpyxl():
    import openpyxl
    for name in ["edges", "points", "labelled", "profiles", "bare"]:
        book = openpyxl.Workbook()
        sheet = book.create_sheet("Data")
        for row in tables[name]:
            sheet.append(list(row))
        book.save(f"{name}.xlsx")
    for name, cell in {"date": datetime.date(2026, 3, 4), "time": datetime.time(1, 30), "error": "#DIV/0!", "formula": "=1+1"}.items():
        book = openpyxl.Workbook()
        for row in [["from", "to", "cost"], ["a", "b", 1], ["b", "c", cell], ["a", "c", 9]]:
            book.active.append(row)
        book.save(f"bad-{name}.xlsx")


def numpy():
    import numpy as np
    np.save("bare.npy", np.array(matrix))
    np.save("bare.single.npy", np.array(matrix, dtype=">f4"))
    np.save("cloud.npy", np.asfortranarray(points))
    np.save("edges.npy", np.array(edges, dtype=[("from", "U9"), ("to", "U9"), ("cost", "f8")]))
    np.save("ids.npy", np.array(tables["ids"][1:], dtype="u8"))
    np.save("bad-objects.npy", np.array([[None, 1]]))
    np.save("bad-cube.npy", np.zeros((2, 2, 2)))


def pyarrow():
    import pyarrow as pa, pyarrow.parquet as pq
    for name in ["edges", "ids", "points", "labelled", "profiles"]:
        header, *rows = tables[name]
        table = pa.table(dict(zip(header, map(list, zip(*rows)))))
        for codec in ["none", "snappy", "gzip", "zstd", "brotli", "lz4"]:
            pq.write_table(table, f"{name}.{codec}.parquet", compression=codec, row_group_size=7)


globals()[sys.argv[1]]()
