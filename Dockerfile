# Any image with Python 3.11 or later, pip and useradd will do.
ARG BASE_IMAGE=python:3.11-slim
FROM ${BASE_IMAGE}

ENV PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_NO_CACHE_DIR=1 PYTHONUNBUFFERED=1

# Dependencies first, so that a change of code reuses their layer.
COPY requirements.txt /source/
RUN pip install --requirement /source/requirements.txt

COPY pyproject.toml README.md /source/
COPY docs/notation.md /source/docs/
COPY engine /source/engine
COPY assignments /source/assignments
COPY grader /source/grader
RUN pip install --no-deps /source \
    && useradd --create-home grader \
    && install --directory --owner=grader --mode=700 /data

USER grader
WORKDIR /home/grader
ENV GRADER_DATA_DIR=/data
VOLUME /data
EXPOSE 8000

# On its own the image is a whole small installation; docker-compose.yml runs the parts separately.
CMD ["grader", "serve", "--host", "0.0.0.0"]
