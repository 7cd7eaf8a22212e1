from gearfit.catalog.compiled import load_compiled


def test_the_cache_is_used_until_a_data_file_changes_or_it_is_damaged(tmp_path, configurator):
    (data_directory := tmp_path / "data").mkdir()
    (data_file := data_directory / "series.yaml").write_text("first")
    loads = []

    def load():
        loads.append(data_file.read_text())
        return configurator.catalog

    load_compiled(data_directory, load)
    assert load_compiled(data_directory, load).gearboxes == configurator.catalog.gearboxes
    data_file.write_text("other")
    load_compiled(data_directory, load)
    (cache_file,) = (tmp_path / "__pycache__").iterdir()
    cache_file.write_bytes(cache_file.read_bytes()[:1000])
    load_compiled(data_directory, load)
    assert loads == ["first", "other", "other"]
